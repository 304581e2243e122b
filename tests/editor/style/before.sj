/* A block comment
   keeps its own layout. */
final SIZE=8;var a=-1,b=- -a;   // after code



var heart=[0,15,0,
  15,1,15,
  0,-1,0];
Rock( mass )
{
	var speed={x:0,y : 1.5};
	weight(){return mass*10;}

	// above a method
	fall(){speed.y++;if(speed.y>9)speed.y=9;
	}
	return this->Thing( );
}
outer:for(var i=0;i<SIZE;i++){
if(i%2==0&&!(i>4))
continue outer;
else if(i==3){a=i>1?heart[i]:~i;
}
else{
do{a--;}while(a>0);
}
switch(i){case 1:print("one");break;
default:
print(map(lambda(x){return x+1;},
new array[2]));}
}
